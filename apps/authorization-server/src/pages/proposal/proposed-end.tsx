import { type Disclosure, deadlineOf, endFrom } from '@missionbound/core';
import type { VNode } from 'preact';
import { Fact } from '../parts/facts.js';
import { Duration, Moment } from '../parts/text.js';

/** When the work that a request asks for would have to stop. */
export function ProposedEnd({ disclosure }: { disclosure: Disclosure }): VNode {
  const { change } = disclosure;
  const deadline = deadlineOf(disclosure).toISOString();
  const { duration } = endFrom(disclosure, new Date());
  if (change?.end || !duration) {
    return (
      <Fact name="Ends at the latest">
        <Moment at={change?.end?.now ?? deadline} />
      </Fact>
    );
  }
  return (
    <Fact name="Ends at the latest">
      {change ? (
        <>
          <Duration of={duration} /> after the Mission was first approved
        </>
      ) : (
        <>
          In <Duration of={duration} />, counted from its approval
        </>
      )}
      <div class="quiet small">
        Never later than <Moment at={deadline} />
      </div>
    </Fact>
  );
}
