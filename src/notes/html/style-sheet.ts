// Keeping only what is read makes an element cheap, however long the rules of its classes are.
const PROPERTIES = [
  'display',
  'visibility',
  'font',
  'font-style',
  'font-weight',
  'margin',
  'margin-bottom',
  'mso-list',
  'text-decoration',
  'text-decoration-line',
  'white-space',
  'white-space-collapse',
] as const;
type Property = (typeof PROPERTIES)[number];

/** CSS values by property, both in lower case. */
export type Declarations = ReadonlyMap<Property, string>;

/** An element's attributes by name. */
export type Attributes = Readonly<Record<string, string | undefined>>;

const SIMPLE_SELECTOR = /^[a-z\d]*\.[\w-]+$/i;
// A rule's values are read again for each element of its class, and all that matters is at their start.
const LONGEST_VALUE = 100;

/** Of two values for one property, the later counts. */
function readDeclarations(css: string): Declarations {
  const declarations = new Map<Property, string>();
  for (const declaration of css.toLowerCase().replaceAll('!important', '').split(';')) {
    const [name = '', value = ''] = declaration.split(':', 2).map((part) => part.trim());
    const property = PROPERTIES.find((each) => each === name);
    if (property && value !== '') declarations.set(property, value.slice(0, LONGEST_VALUE));
  }
  return declarations;
}

/** The rules that always apply. Those inside `@media` and the like may be for print, or for another size of screen. */
function outermostRules(css: string): string[] {
  const rules: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: brace, index } of css.matchAll(/[{}]/g)) {
    depth = Math.max(0, depth + (brace === '{' ? 1 : -1));
    if (depth > 0) continue;
    rules.push(css.slice(start, index));
    start = index + 1;
  }
  return rules;
}

/** The rules for single classes, such as `span.s1`. Apple's apps and Excel keep their styles in those. */
export class StyleSheet {
  readonly #rules = new Map<string, Declarations>();

  /** Takes the text of a `<style>` element. */
  add(css: string): void {
    // Office wraps its rules in a comment's brackets, and puts comments between them.
    for (const rule of outermostRules(css.replace(/<!--|-->|\/\*[^*]*\*\//g, ''))) {
      const [selectors = '', body = '', nested] = rule.split('{');
      if (nested !== undefined) continue;
      const declarations = readDeclarations(body);
      for (const selector of selectors.split(',').map((each) => each.trim())) {
        if (SIMPLE_SELECTOR.test(selector)) this.#rules.set(selector, declarations);
      }
    }
  }

  /** An element's own style, over that of its classes. */
  styleOf(tag: string, attributes: Attributes): Declarations {
    const classes = attributes.class?.split(/\s+/) ?? [];
    const selectors = classes.flatMap((name) => [`.${name}`, `${tag}.${name}`]);
    const ofClasses = selectors.flatMap((selector) => [...(this.#rules.get(selector) ?? [])]);
    return new Map([...ofClasses, ...readDeclarations(attributes.style ?? '')]);
  }
}
