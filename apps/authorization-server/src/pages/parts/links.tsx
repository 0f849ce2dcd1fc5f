import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';

/** The path of the issuer, which every link starts with. */
export const BasePath = createContext('');

/** Lets a page add to the addresses of all its links and forms. */
export const RewriteLink = createContext((path: string) => path);

export function useLink(path: string): string {
  return useContext(BasePath) + useContext(RewriteLink)(path);
}

interface LinkProps {
  to: string;
  class?: string;
  'aria-current'?: 'page';
  'aria-describedby'?: string;
  children: ComponentChildren;
}

/** A link to one of our own pages. */
export function Link({ to, ...rest }: LinkProps): VNode {
  return <a href={useLink(to)} {...rest} />;
}
