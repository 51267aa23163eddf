declare module 'hyphen/*' {
  const language: {
    readonly patterns: import('./pattern-hyphenator.ts').HyphenationPatterns;
    hyphenateSync(text: string, options: { hyphenChar: string }): string;
  };
  export default language;
}
