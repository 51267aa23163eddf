/** CSS values by property, both in lower case. */
export type Declarations = ReadonlyMap<string, string>;

/** An element's attributes by name. */
export type Attributes = Readonly<Record<string, string | undefined>>;

const SIMPLE_SELECTOR = /^[a-z\d]*\.[\w-]+$/i;

/** Of two values for one property, the later counts. */
function readDeclarations(css: string): Declarations {
  const declarations = new Map<string, string>();
  for (const declaration of css.toLowerCase().replaceAll('!important', '').split(';')) {
    const colon = declaration.indexOf(':');
    if (colon > 0) declarations.set(declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim());
  }
  return declarations;
}

/** The rules for single classes, such as `span.s1`. Apple's apps and Excel keep their styles in those. */
export class StyleSheet {
  readonly #rules = new Map<string, string>();

  /** Takes the text of a `<style>` element. */
  add(css: string): void {
    // Office wraps its rules in a comment's brackets, and puts comments between them.
    const rules = css.replace(/<!--|-->|\/\*[^*]*\*\//g, '').split('}');
    for (const rule of rules) {
      const [selectors = '', body = '', nested] = rule.split('{');
      if (nested !== undefined) continue;
      for (const selector of selectors.split(',').map((each) => each.trim())) {
        if (SIMPLE_SELECTOR.test(selector)) this.#rules.set(selector, body);
      }
    }
  }

  /** An element's own style, over that of its classes. */
  styleOf(tag: string, attributes: Attributes): Declarations {
    const classes = attributes.class?.split(/\s+/) ?? [];
    const bodies = classes.flatMap((name) => [this.#rules.get(`.${name}`), this.#rules.get(`${tag}.${name}`)]);
    return readDeclarations([...bodies, attributes.style].join(';'));
  }
}
