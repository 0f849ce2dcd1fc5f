import { namesOf, type ParsedCatalog } from './catalog.js';
import type { KindFindings, PromptFindings } from './findings.js';
import type { Interview } from './interview.js';

interface SelectedEntries {
  task: ParsedCatalog['tasks'][number] | undefined;
  objects: string[];
  constraints: string[];
}

/** Decides what goes into the intent, and asks the user about whatever the findings leave open. */
export function select(
  findings: PromptFindings,
  catalog: ParsedCatalog,
  interview: Interview,
): SelectedEntries {
  const tasks = settle(findings.tasks, [], interview, 'task', 'Is the task');
  const text = 'A Mission has one task. Which comes first?';
  const [name] = tasks.length > 1 ? interview.choose({ id: 'task', text, choices: tasks }) : tasks;
  const task = catalog.tasks.find((own) => own.name === name);

  const objects = settle(findings.objects, task?.objects, interview, 'object', 'May the agent use');
  // An open question may yet supply an object.
  if (objects.length === 0 && interview.open.length === 0) {
    const question = { id: 'objects', text: 'What may the agent use for this?', multiple: true };
    objects.push(...interview.choose({ ...question, choices: namesOf(catalog.objects) }));
  }
  const constraints = [
    ...settle(findings.constraints, task?.constraints, interview, 'constraint', 'Is it limited to'),
    // A refused object is recorded, so that the user sees the refusal if the agent later asks for
    // it.
    ...refusedIn(findings.objects)
      .filter((refused) => !objects.includes(refused))
      .map((refused) => `Do not use ${refused}`),
  ];
  return { task, objects, constraints };
}

/**
 * Decides which entries are wanted. An explicit mention in the prompt overrides what the task
 * implies.
 */
function settle(
  { stances, alternatives }: KindFindings,
  implied: readonly string[] | undefined,
  interview: Interview,
  noun: string,
  opening: string,
): string[] {
  const stated = [...stances]
    .filter(([name, stance]) =>
      stance === 'unclear'
        ? interview.confirm(`${noun}:${name}`, `${opening} "${name}"?`)
        : stance === 'wanted',
    )
    .map(([name]) => name);
  const chosen = [...alternatives].flatMap(([id, question]) =>
    interview.choose({ id, ...question, multiple: true }, 0),
  );
  const unmentioned = implied?.filter((name) => !stances.has(name)) ?? [];
  return [...new Set([...unmentioned, ...stated, ...chosen])];
}

function refusedIn({ stances }: KindFindings): string[] {
  return [...stances].filter(([, stance]) => stance === 'refused').map(([name]) => name);
}
