import { parseSync, Visitor, type ESTree } from 'vite';

/** A class's method, getter or setter, or a constant that is set on it, as in `Texture.WRAP_ADDRESSMODE = 1`. */
export interface Member {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** The property names that its code uses. */
  readonly uses: Set<string>;
}

export interface ModuleMembers {
  /** In the order of the code. None lies inside another. */
  readonly members: Member[];
  /** The property names that are used outside the members. */
  readonly uses: Set<string>;
  /** Each string that has more added to it, such as the `set` of `'set' + type`. It may be how a name begins. */
  readonly stems: Set<string>;
}

/** The `NAME` of a statement `Class.NAME = 1`, whatever the literal. */
function constantName(statement: ESTree.ExpressionStatement): string | undefined {
  const { expression } = statement;
  if (expression.type !== 'AssignmentExpression' || expression.operator !== '=') return undefined;
  const { left, right } = expression;
  if (right.type !== 'Literal' || left.type !== 'MemberExpression' || left.computed) return undefined;
  const isClass = left.object.type === 'Identifier' && /^[A-Z]/.test(left.object.name);
  return isClass ? left.property.name : undefined;
}

/** Lists a module's members and the names that it uses. Throws if the code does not parse. */
export function readMembers(id: string, code: string): ModuleMembers {
  const { program, errors } = parseSync('module.js', code, { sourceType: 'module' });
  if (errors[0]) throw new Error(`${id} could not be searched for the names that it uses: ${errors[0].message}`);
  const topLevel = new Set<ESTree.Node>(program.body);
  const module: ModuleMembers = { members: [], uses: new Set(), stems: new Set() };

  function memberAround({ start }: ESTree.Span): Member | undefined {
    const latest = module.members.at(-1);
    return latest && latest.start <= start && start < latest.end ? latest : undefined;
  }

  function declare(name: string, node: ESTree.Span): void {
    if (!memberAround(node)) module.members.push({ name, start: node.start, end: node.end, uses: new Set() });
  }

  function use(name: string, node: ESTree.Span): void {
    const user = memberAround(node) ?? module;
    user.uses.add(name);
  }

  new Visitor({
    MethodDefinition(node) {
      if (node.kind !== 'constructor' && !node.computed && node.key.type === 'Identifier') declare(node.key.name, node);
    },
    ExpressionStatement(node) {
      const name = topLevel.has(node) ? constantName(node) : undefined;
      if (name) declare(name, node);
    },
    MemberExpression(node) {
      if (!node.computed) use(node.property.name, node);
    },
    // For destructuring, and for what `Object.assign` hands to a setter.
    Property(node) {
      if (node.key.type === 'Identifier') use(node.key.name, node);
    },
    // Any string may end up between square brackets.
    Literal(node) {
      if (typeof node.value === 'string') use(node.value, node);
    },
    TemplateLiteral(node) {
      const head = node.quasis[0]!.value.raw;
      if (node.expressions.length === 0) use(head, node);
      else module.stems.add(head);
    },
    BinaryExpression({ operator, left }) {
      if (operator === '+' && left.type === 'Literal' && typeof left.value === 'string') module.stems.add(left.value);
    },
  }).visit(program);
  return module;
}
