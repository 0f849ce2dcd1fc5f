import { canonicalCode } from '@missionbound/authority-client';
import type { VNode } from 'preact';

/** For the person to hold against what their own agent shows. */
export function CodeCheck({ code = '' }: { code?: string }): VNode | null {
  const shown = canonicalCode(code);
  if (!shown) return null;
  return (
    <p class="waiting">
      Go on only if your own agent shows the code <code>{shown}</code>.
    </p>
  );
}
