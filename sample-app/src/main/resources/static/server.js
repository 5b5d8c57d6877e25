export const language = document.getElementById('language');

const preferred = navigator.languages
  .map(tag => new Intl.Locale(tag).maximize())
  .flatMap(locale => [`${locale.language}-${locale.script}`, locale.language])
  .find(code => [...language.options].some(option => option.value === code));
language.value = preferred ?? 'en';

export const UNREACHABLE = 'The server did not answer. Check that it is still running.';

/**
 * Returns a line to the server on which only the newest question counts. `ask` resolves to {ok, body}, where the body
 * is null if no JSON came back, or to null if another question or `forget` came in the meantime.
 */
export function line() {
  let newest = 0;
  return {
    forget() {
      newest++;
    },
    async ask(path, json) {
      const mine = ++newest;
      const headers = {'Accept-Language': language.value, 'Content-Type': 'application/json'};
      let answer;
      try {
        const response = await fetch(path, json === undefined ? {} : {method: 'POST', headers, body: JSON.stringify(json)});
        answer = {ok: response.ok, body: await response.json()};
      } catch {
        answer = {ok: false, body: null};
      }
      return mine === newest ? answer : null;
    },
  };
}
