import { canonicalCode } from '@missionbound/authority-client';
import type { VNode } from 'preact';

/** Shows the interaction code, for the person to compare with the one that their agent shows. */
export function CodeCheck({ code = '' }: { code?: string }): VNode | null {
  const shown = canonicalCode(code);
  if (!shown) return null;
  return (
    <p class="waiting">
      Go on only if your own agent shows the code <code>{shown}</code>.
    </p>
  );
}
