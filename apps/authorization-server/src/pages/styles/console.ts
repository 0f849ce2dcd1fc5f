/** Navigation, lists, the lineage, the actors and the timeline. */
export const CONSOLE = `
.skip { position: absolute; top: -4rem; left: .5rem; padding: .5rem 1rem; background: var(--card); }
.skip:focus { top: .5rem; z-index: 1; }
.bar nav { display: flex; flex: 1 0 auto; gap: 1.5rem; align-self: stretch; margin-left: 1.5rem; }
.bar nav a {
  display: flex; gap: .375rem; align-items: center; min-height: 2.75rem; outline-offset: -3px;
  border-block: 2px solid transparent; color: var(--quiet); text-decoration: none; white-space: nowrap;
}
.bar nav a:hover { color: var(--text); }
.bar nav a[aria-current] { border-bottom-color: var(--accent); color: var(--text); }
.count {
  min-width: 1.25rem; padding: 0 .375rem; border-radius: 1rem; text-align: center;
  background: var(--accent); color: var(--on-accent); font-size: .75rem; line-height: 1.25rem;
}
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.back { display: inline-block; margin-bottom: .75rem; text-decoration: none; }
.back::before { content: "← " / ""; }
.back + :is(.done, .alert) { margin-top: 0; }
.intro { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: start; justify-content: space-between; }
.legend { margin-top: 1.5rem; }
.empty { padding-block: 2.5rem; color: var(--quiet); text-align: center; }
.pager { display: flex; gap: 1.5rem; margin: 1rem 0; }

.heading { display: flex; gap: 1rem; align-items: start; justify-content: space-between; }
.heading > :first-child { min-width: 0; }
.heading h3 { font-size: 1.125rem; }
.heading h3 .agent, .list h3 .agent { display: -webkit-inline-box; -webkit-box-orient: vertical; -webkit-line-clamp: 3; }
.badge.state::first-letter { text-transform: uppercase; }
.badge.state { display: inline-block; white-space: nowrap; }
.byline { margin: .375rem 0 0; color: var(--quiet); font-size: .875rem; }
.mission { padding: 1.25rem 1.5rem; }
.lines { margin: .875rem 0 0; overflow: hidden; font-size: .875rem; }
.lines > div { display: grid; grid-template-columns: 7rem minmax(0, 1fr); gap: 0 1rem; padding: .125rem 0; }
.lines dt { font-weight: 600; }
.lines dd { margin: 0; }
.moves { gap: .5rem; margin-top: 1rem; padding-top: 1rem; }
.moves > :first-child { margin-right: auto; }
.moves form { display: flex; }
.moves :is(button, .button) { min-height: 2.25rem; padding: 0 .875rem; font-size: .875rem; }

.list { padding: 0; }
.list article { position: relative; padding: .875rem 1.5rem; }
.list article + article { border-top: 1px solid var(--line); }
.list article:hover { background: #8881; }
.list h3 { font-size: 1rem; }
.list h3 a { color: inherit; text-decoration: none; outline: 0; }
.list h3 a::after { content: ""; position: absolute; inset: 0; border-radius: .75rem; }
.list h3 a:focus-visible::after { outline: 3px solid var(--accent); outline-offset: -3px; }
.difference { margin-top: .25rem; font-size: .875rem; }
.difference .came::before { content: "+ " / "Adds: "; }
.difference .changed::before { content: "→ " / "Changes: "; }
.difference .went::before { content: "− " / "Removes: "; }

.gauge { display: flex; flex-wrap: wrap; gap: .25rem 1rem; justify-content: space-between; }
.gauge meter { --level: var(--accent); flex-basis: 100%; height: 1rem; }
.gauge meter.nearly-full { --level: var(--warn-edge); }
.gauge meter.full { --level: var(--bad); }
.gauge meter::-webkit-meter-bar { border: 1px solid var(--edge); background: var(--page); }
.gauge meter::-webkit-meter-optimum-value { background: var(--level); }
.gauge meter::-moz-meter-bar { background: var(--level); }
:is(.mission, .list) .gauge { margin: .75rem 0 0; font-size: .875rem; }
.list .gauge { max-width: 32rem; }

.columns { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 0 1rem; align-items: start; }
.trail li { position: relative; padding: 0 0 1.125rem 1.75rem; }
.trail > li:last-child { padding-bottom: 0; }
.trail li li { padding: 0; }
.trail p { margin: 0; }
.trail > li::before, .trail > li::after { content: ""; position: absolute; box-sizing: border-box; }
.trail > li:not(:last-child)::before {
  top: .75rem; bottom: -.75rem; left: calc(.5rem - 1px); border-left: 2px solid var(--line);
}
.trail > li::after {
  top: .25rem; left: 0; width: 1rem; height: 1rem;
  border: 2px solid var(--edge); border-radius: 50%; background: var(--card);
}
.chain > li:not(:last-child)::before { border-color: var(--edge); }
.chain > .proposal::after { border-style: dashed; }
.chain > [aria-current]::after { border-color: var(--accent); background: var(--accent); }
.timeline { font-size: .875rem; }
.timeline > li { overflow: clip visible; }
.timeline > li::after { top: .375rem; left: .1875rem; width: .625rem; height: .625rem; background: var(--edge); }
.timeline > .issued::after { background: var(--card); }
.timeline > .permit::after { border-color: var(--good); background: var(--good); }
.timeline > .deny::after { border-color: var(--bad); background: var(--bad); }
.timeline .difference { margin: 0; }
.timeline .badge { display: inline-block; }
.timeline p { overflow: hidden; }
.tree { margin: 0; padding: 0; list-style: none; }
.tree .tree { margin-left: .375rem; }
.tree .tree > li { position: relative; padding-left: 1rem; }
.tree .tree > li::before, .tree .tree > li:not(:last-child)::after {
  content: ""; position: absolute; top: 0; left: 0; border-left: 2px solid var(--edge);
}
.tree .tree > li::before { width: .5rem; height: 1.25rem; border-bottom: 2px solid var(--edge); }
.tree .tree > li::after { bottom: 0; }
.tree .tree.flat, .tree .tree.flat > li { margin: 0; padding: 0; }
.tree .tree.flat > li::before, .tree .tree.flat > li:not(:last-child)::after { content: none; }
.flat .actor { border-top: 1px dashed var(--edge); }
.actor { display: flex; flex-wrap: wrap; gap: .25rem 1rem; align-items: start; padding: .5rem 0; }
.actor > :first-child { flex: 1 1 12rem; min-width: 0; }
.actor p { margin: 0; overflow: hidden; }
.actor button { min-height: 2.25rem; padding: 0 .75rem; font-size: .875rem; white-space: normal; }
.actor.evicted p:first-child bdi { text-decoration: line-through; }
.anchors { margin-top: 1.5rem; }
.anchors summary { color: var(--accent); cursor: pointer; }
.anchors .facts { grid-template-columns: 1fr; gap: 0; margin-top: .75rem; font-size: .875rem; }
.anchors dd { margin-bottom: .5rem; }

.filters {
  display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .75rem;
  align-items: end; margin-top: .5rem; padding: 1.25rem 1.5rem;
}
.filters label { margin-top: 0; font-size: .875rem; }
.tally { display: flex; flex-wrap: wrap; gap: .75rem 2.5rem; margin: 1rem 0; }
.tally dt { color: var(--quiet); font-size: .875rem; }
.tally dd { margin: 0; font-size: 1.75rem; font-weight: 700; line-height: 1.25; }

@media (max-width: 56rem) {
  .columns { grid-template-columns: minmax(0, 1fr); }
}
@media (max-width: 46rem) {
  .bar:has(nav) { flex-wrap: wrap; gap: 0 1rem; padding: .25rem 1rem 0; }
  .bar:has(nav) form { flex: 1 1 0; justify-content: end; }
  .bar nav { flex: 1 0 100%; order: 1; flex-wrap: wrap; gap: 0 1rem; margin: 0; font-size: .875rem; }
}
@media (max-width: 34rem) {
  .mission, .filters { padding: 1.25rem; }
  .list article { padding-inline: 1.25rem; }
  :is(.mission, .list) .heading { flex-direction: column-reverse; gap: .375rem; }
  :is(.mission, .list) .heading h3 { max-width: 100%; }
  .lines > div { grid-template-columns: minmax(0, 1fr); }
  .moves > :first-child { flex-basis: 100%; margin-bottom: .25rem; }
  .moves form { flex: 1; }
  .moves :is(button, .button) { min-height: 2.75rem; padding: 0 .5rem; }
}
`;
