import type { Prompt } from '@missionbound/authority-client';

interface Wording {
  title: string;
  effect: string;
  yes: string;
  no: string;
}

export const PROMPT_WORDING: Record<Prompt['kind'], Wording> = {
  permission: {
    title: 'asks your permission',
    effect: 'This allows the one action. The Mission gets no more access.',
    yes: 'Allow',
    no: 'Deny',
  },
  question: {
    title: 'has a question',
    effect: 'The agent reads your answer. The Mission gets no more access.',
    yes: 'Send',
    no: 'Do not answer',
  },
  completion: {
    title: 'says that it has finished',
    effect: 'Accepting completes the Mission, and its agent can get no new access.',
    yes: 'Accept',
    no: 'Not yet',
  },
  sign_in: {
    title: 'needs you to confirm it is you',
    effect:
      'The Mission allows this, but only after a stronger or more recent sign-in. Deny refuses only this request, and leaves the Mission running.',
    yes: 'Confirm',
    no: 'Deny',
  },
};

export function promptTitleOf(agent: string, { kind }: Prompt): string {
  return `${agent} ${PROMPT_WORDING[kind].title}`;
}
