import {element} from './elements.js';
import {language, line, UNREACHABLE} from './server.js';

const form = document.getElementById('signup');
const status = document.getElementById('signup-status');
const inputs = [...form.querySelectorAll('input')];
const signups = line();
const translations = line();

let words = {done: 'Your account is ready.'};
/** The last user that the server refused. It is sent again to get its errors in another language. */
let refused = null;
let submitting = false;

function typedUser() {
  const {name, email, age, tags} = Object.fromEntries(new FormData(form));
  return {name, email, age: age.trim() || null, tags: tags.split(',').map(tag => tag.trim()).filter(Boolean)};
}

function showErrors(errors, user) {
  for (const input of inputs) {
    const own = errors.filter(error => error.field.split('.')[0] === input.name);
    document.getElementById(`${input.name}-errors`).replaceChildren(...own.map(error => {
      const index = error.field.split('.')[1];
      return element('li', {}, index === undefined ? error.detail : `${user.tags[index]}: ${error.detail}`);
    }));
    input.ariaInvalid = own.length > 0 ? 'true' : null;
  }
}

async function send(user) {
  const answer = await signups.ask('users', user);
  if (!answer) {
    return;
  }
  const errors = answer.body?.errors ?? [];
  refused = errors.length > 0 ? user : null;
  showErrors(errors, user);
  status.className = answer.ok ? 'good' : 'bad';
  status.textContent = answer.ok ? words.done : answer.body?.detail ?? UNREACHABLE;
  if (answer.ok) {
    form.reset();
  }
}

async function translate() {
  const chosen = language.value;
  const answer = await translations.ask(`signup/words?language=${chosen}`);
  if (!answer?.ok) {
    return;
  }
  words = answer.body;
  for (const place of form.querySelectorAll('[data-word]')) {
    place.textContent = words[place.dataset.word];
  }
  form.lang = chosen;
  if (status.className === 'good') {
    status.textContent = words.done;
  }
}

form.addEventListener('submit', async event => {
  event.preventDefault();
  // A double click would create the account and then report its address as taken.
  if (submitting) {
    return;
  }
  submitting = true;
  const sentIn = language.value;
  await send(typedUser());
  submitting = false;
  form.querySelector('[aria-invalid]')?.focus();
  if (refused && sentIn !== language.value) {
    send(refused);
  }
});

language.addEventListener('change', () => {
  translate();
  if (refused && !submitting) {
    send(refused);
  }
});

translate();
