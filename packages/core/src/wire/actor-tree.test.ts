import { expect, test } from 'vitest';
import { actorsIn, actorTree } from './actor-tree.js';

const agent = (jkt) => ({ jkt, kind: 'agent' });
const hop = (sub, delegated_by, parent?, act_chain_digest = `#${sub}`) => ({
  jkt: sub,
  kind: 'service',
  actor: { sub },
  delegated_by,
  parent,
  act_chain_digest,
});
const shapeOf = (nodes) => nodes.map(({ jkt, children }) => [jkt, ...shapeOf(children)]);

test('puts each actor under the key or the chain that it came from', () => {
  const records = [
    agent('one'),
    agent('two'),
    hop('a', 'two'),
    hop('b', 'one'),
    // One service, called by two actors.
    hop('api', 'a', '#a', '#a/api'),
    hop('api', 'b', '#b', '#b/api'),
    hop('store', 'api', '#b/api'),
  ];
  expect(shapeOf(actorTree(records))).toEqual([
    ['one', ['b', ['api', ['store']]]],
    ['two', ['a', ['api']]],
  ]);
});

test('loses no actor whose parent is unknown, or is itself', () => {
  const records = [hop('a', 'gone'), hop('b', 'b', '#b'), hop('c', 'b', '#b')];
  expect(actorsIn(actorTree(records)).map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});
