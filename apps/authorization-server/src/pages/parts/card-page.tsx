import type { ComponentChildren, VNode } from 'preact';
import { Layout } from './layout.js';

interface Props {
  title: string;
  guardsDoubleClick?: boolean;
  children: ComponentChildren;
}

/** A page that is one narrow card under its title. */
export function CardPage(props: Props): VNode {
  return (
    <Layout title={props.title} guardsDoubleClick={props.guardsDoubleClick} narrow>
      <section class="card">
        <h1>{props.title}</h1>
        {props.children}
      </section>
    </Layout>
  );
}
