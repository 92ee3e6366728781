const TOKENS =
  /(?<comment>\/\/.*|\/\*[^]*?\*\/)|(?<string>'[^'\n]*'|`[^`]*`)|(?<number>\b\d[\d_.xa-f]*)|(?<keyword>\b(?:import|export|from|type|const|let|async|await|function|return|for|of|if|else|new|interface|extends)\b)/g;

/** Puts TypeScript into an element, as text, with a class on each comment, string, number and keyword. */
export function showSource(element: HTMLElement, source: string): void {
  const nodes: (Node | string)[] = [];
  let end = 0;
  for (const match of source.matchAll(TOKENS)) {
    const span = document.createElement('span');
    span.className = Object.keys(match.groups!).find((kind) => match.groups![kind])!;
    span.textContent = match[0];
    nodes.push(source.slice(end, match.index), span);
    end = match.index + match[0].length;
  }
  element.replaceChildren(...nodes, source.slice(end));
}
