/** Builds an element. Strings become text nodes, so nothing from a visitor or the server is ever read as markup. */
export function element(tag, properties, ...children) {
  const built = Object.assign(document.createElement(tag), properties);
  built.append(...children);
  return built;
}

const TOKEN = /("(?:[^"\\\n]|\\.)*")(:)?|-?\d[\d.eE+-]*|\b(?:true|false|null)\b/g;

/** Returns JSON text with its keys, strings and other values in spans that the style sheet colours. */
export function coloured(json) {
  const pieces = document.createDocumentFragment();
  let end = 0;
  for (const match of json.matchAll(TOKEN)) {
    const [whole, string, colon] = match;
    const token = string ?? whole;
    const className = colon ? 'key' : string ? 'string' : 'literal';
    pieces.append(json.slice(end, match.index), element('span', {className}, token));
    end = match.index + token.length;
  }
  pieces.append(json.slice(end));
  return pieces;
}
