import {coloured, element} from './elements.js';
import {EXAMPLES} from './examples.js';
import {language, line, UNREACHABLE} from './server.js';

const PAUSE_MILLIS = 200;

const byId = id => document.getElementById(id);
const form = byId('trial');
const fields = form.elements;
const trials = line();
let pause;

/** What was last in the editors under each schema language, so that switching loses nothing. */
const drafts = new Map();
let loaded;

function typedTrial() {
  return {
    language: fields.language.value,
    schema: fields.schema.value,
    data: fields.data.value,
    unknownFields: fields.unknownFields.value || null,
    partial: fields.partial.checked,
  };
}

function load(trial) {
  loaded = trial;
  fields.language.value = trial.language;
  fields.schema.value = trial.schema;
  fields.data.value = trial.data;
  fields.unknownFields.value = trial.unknownFields ?? '';
  fields.partial.checked = trial.partial ?? false;
  byId('example').value = trial.title;
  runAfter(0);
}

function keepDraft() {
  drafts.set(loaded.language, {...typedTrial(), language: loaded.language, title: loaded.title});
}

function runAfter(millis) {
  trials.forget();
  clearTimeout(pause);
  byId('results').ariaBusy = 'true';
  pause = setTimeout(run, millis);
}

async function run() {
  const answer = await trials.ask('playground', typedTrial());
  if (!answer) {
    return;
  }
  if (answer.ok) {
    showVerdict(answer.body);
  } else {
    showRefusal(answer.body);
  }
  byId('results').ariaBusy = 'false';
}

function violation({field, code, detail, causes}) {
  return element('li', {},
    element('code', {className: 'path'}, field || '(the value)'),
    element('code', {className: 'rule'}, code),
    element('p', {lang: language.value}, detail),
    causes.length > 0 ? element('ol', {ariaLabel: 'In the closest alternative'}, ...causes.map(violation)) : '');
}

function showVerdict({violations, truncated, doubts = [], data, jsonSchema}) {
  const count = violations.length;
  showMistakes([]);
  byId('schema-mistake').replaceChildren(...doubts.map(doubt => element('p', {}, `Doubtful: ${doubt}`)));
  showResults({
    verdict: count === 0 ? 'Valid' : `${truncated ? 'First ' : ''}${count} violation${count === 1 ? '' : 's'}`,
    valid: count === 0,
    placeholder: count === 0 ? 'The data meets every rule.' : '',
    violations,
    data,
    jsonSchema,
  });
}

/** A refusal is the playground's account of a mistake, or a validation problem about a text that is too long. */
function showRefusal(problem) {
  const mistakes = problem?.input ? [problem]
    : (problem?.errors ?? []).map(error => ({input: error.field, detail: error.detail}));
  const placed = showMistakes(mistakes);
  showResults({
    verdict: 'Not checked',
    placeholder: placed ? `Correct the ${placed.input} to see results.` : mistakes[0]?.detail ?? UNREACHABLE,
    spoken: mistakes.map(({detail, remedy}) => ` ${detail} ${remedy ?? ''}`).join('') || ` ${UNREACHABLE}`,
  });
}

/** Returns the first mistake that belongs to an editor. */
function showMistakes(mistakes) {
  const editors = ['schema', 'data'];
  for (const input of editors) {
    const mistake = mistakes.find(candidate => candidate.input === input);
    fields[input].ariaInvalid = mistake ? 'true' : null;
    byId(`${input}-mistake`).replaceChildren(...(!mistake ? [] : [
      element('code', {}, mistake.location ?? ''),
      element('strong', {}, mistake.detail),
      element('p', {}, mistake.remedy ?? ''),
    ]));
  }
  return mistakes.find(mistake => editors.includes(mistake.input));
}

function showResults({verdict, valid = false, placeholder, spoken = '', violations = [], data = '', jsonSchema = ''}) {
  byId('verdict').className = `badge ${valid ? 'good' : 'bad'}`;
  announce(byId('verdict'), verdict);
  announce(byId('spoken'), spoken);
  byId('no-violations').textContent = placeholder;
  byId('violations').replaceChildren(...violations.map(violation));
  byId('normalized').replaceChildren(coloured(data));
  byId('exported').replaceChildren(coloured(jsonSchema));
}

/** A screen reader repeats a status whenever it is written, so an unchanged one is left alone. */
function announce(place, text) {
  if (place.textContent !== text) {
    place.textContent = text;
  }
}

for (const radio of fields.language) {
  const examples = EXAMPLES.filter(example => example.language === radio.value);
  drafts.set(radio.value, examples[0]);
  byId('example').append(element('optgroup', {label: radio.parentElement.textContent},
    ...examples.map(example => element('option', {}, example.title))));
}

form.addEventListener('submit', event => event.preventDefault());
form.addEventListener('input', event => {
  if (event.target.name === 'language') {
    keepDraft();
    load(drafts.get(event.target.value));
  } else {
    runAfter(PAUSE_MILLIS);
  }
});
byId('example').addEventListener('change', event => {
  keepDraft();
  load(EXAMPLES.find(example => example.title === event.target.value));
});
language.addEventListener('change', () => runAfter(0));

load(EXAMPLES[0]);
