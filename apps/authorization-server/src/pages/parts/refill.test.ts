import { RequestParameters } from '@missionbound/oauth';
import { createContext, h } from 'preact';
import { useContext } from 'preact/hooks';
import { render } from 'preact-render-to-string';
import { expect, test } from 'vitest';
import { Browser } from '../sessions/browser.js';
import { formIdOf, PostForm } from './post-form.js';
import { ReturnedFormContext } from './refill.js';

const Name = createContext('');
const Answer = () => h('textarea', { name: useContext(Name) });

function drawn(sent, fields, notDone?) {
  const form = new RequestParameters(String(new URLSearchParams(sent)));
  const browser = new Browser({ browser: 'b', session: 's' });
  const controls = [
    h('input', { name: 'note' }),
    h('input', { type: 'password', name: 'password' }),
    h('input', { type: 'checkbox', name: 'ticked' }),
    h('input', { type: 'checkbox', name: 'unticked', checked: true }),
    h(Name.Provider, { value: 'answer' }, h(Answer, {})),
    h('button', { type: 'submit', name: 'move', value: 'accept' }),
    h('button', { type: 'submit', name: 'move', value: 'decline' }),
  ];
  const page = h(PostForm, { to: '/ask', browser, fields }, controls);
  const html = render(h(ReturnedFormContext.Provider, { value: { form, notDone } }, page));
  return html.slice(html.indexOf('<input name="note"'), -'</form>'.length);
}

const SENT = {
  form_id: formIdOf('/ask', { id: '1' }),
  note: '"><b>',
  password: 'secret',
  ticked: 'on',
  answer: '</textarea>',
  move: 'decline',
};

test('a form gets back what was entered, as text, and never a password', () => {
  expect(drawn(SENT, { id: '1' }, true)).toBe(
    [
      '<input name="note" value="&quot;>&lt;b>"/>',
      '<input type="password" name="password"/>',
      '<input type="checkbox" name="ticked" checked/>',
      '<input type="checkbox" name="unticked"/>',
      '<textarea name="answer">&lt;/textarea></textarea>',
      '<button type="submit" name="move" value="accept"></button>',
      '<button type="submit" name="move" value="decline" id="not-done"></button>',
    ].join(''),
  );
});

test('a button that was refused is not marked as one to press again', () => {
  expect(drawn(SENT, { id: '1' })).not.toContain('not-done');
});

test('a form about something else gets nothing', () => {
  expect(drawn(SENT, { id: '2' }, true)).toBe(drawn({}, { id: '2' }));
});
