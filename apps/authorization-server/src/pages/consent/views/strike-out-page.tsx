import type { MissionRecord } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { StrikeOutForm } from '../../proposal/strike-out-form.js';
import { pathOf } from '../request/pending-requests.js';
import { ConsentLayout, type ConsentProps, fieldsOf } from './consent-page.js';

export function StrikeOutPage(props: ConsentProps & { mission: MissionRecord }): VNode {
  const { visit, pending, mission, problem } = props;
  return (
    <ConsentLayout {...props} title="Ask for less">
      <StrikeOutForm
        disclosure={mission.disclosure}
        visit={visit}
        to={PATHS.consent}
        fields={fieldsOf(pending)}
        back={pathOf(pending)}
        problem={problem}
      />
    </ConsentLayout>
  );
}
