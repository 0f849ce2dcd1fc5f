import type { ComponentChildren, VNode } from 'preact';
import { PATHS } from '../../settings/paths.js';
import { Link, useLink } from './links.js';

interface LayoutProps {
  title: string;
  narrow?: boolean;
  wide?: boolean;
  /**
   * Makes the buttons ignore clicks for a moment, which may be the second half of a double click.
   */
  guardsDoubleClick?: boolean;
  navigation?: ComponentChildren;
  /** Shown at the right of the top bar. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Layout(props: LayoutProps): VNode {
  const { title, narrow, wide, guardsDoubleClick, navigation, aside, children } = props;
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · Missionbound`}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href={useLink(PATHS.stylesheet)} />
      </head>
      <body class={guardsDoubleClick ? 'settling' : undefined}>
        {navigation && (
          <a class="skip" href="#content">
            Skip to the content
          </a>
        )}
        <header class="bar">
          <Link class="brand" to={PATHS.missions}>
            Missionbound
          </Link>
          {navigation}
          {aside}
        </header>
        <main id="content" class={narrow ? 'narrow' : wide ? 'wide' : undefined}>
          {children}
        </main>
      </body>
    </html>
  );
}
