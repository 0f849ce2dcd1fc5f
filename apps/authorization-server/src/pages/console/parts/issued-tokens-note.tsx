import type { MissionRecord } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Duration } from '../../parts/text.js';
import { ConsoleContext } from './console-context.js';

/** Says how long the tokens that were issued before a stop go on working. */
export function IssuedTokensNote({ protocol }: Pick<MissionRecord, 'protocol'>): VNode {
  const { aauthTokenSeconds: seconds } = useContext(ConsoleContext);
  if (protocol === 'oauth')
    return <>A token that was already given works until its API hears of the change.</>;
  return (
    <>
      An AAuth token cannot be taken back, so one that was already given works{' '}
      {seconds ? (
        <>
          for up to <Duration of={seconds} />
        </>
      ) : (
        'until it expires'
      )}
      .
    </>
  );
}
