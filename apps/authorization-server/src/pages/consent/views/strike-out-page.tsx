import type { MissionRecord } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { StrikeOutForm } from '../../proposal/strike-out-form.js';
import { consentPathOf } from '../request/pending-requests.js';
import { ConsentLayout, type ConsentProps, consentFieldsOf } from './consent-page.js';

export function StrikeOutPage(props: ConsentProps & { mission: MissionRecord }): VNode {
  const { browser, pending, mission, problem } = props;
  return (
    <ConsentLayout {...props} title="Ask for less">
      <StrikeOutForm
        disclosure={mission.disclosure}
        browser={browser}
        to={PATHS.consent}
        fields={consentFieldsOf(pending)}
        back={consentPathOf(pending)}
        problem={problem}
      />
    </ConsentLayout>
  );
}
