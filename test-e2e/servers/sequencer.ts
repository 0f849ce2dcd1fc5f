import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These tests start whole stacks and databases as processes, in files of a few lines. */
const SHORT_BUT_SLOW = /\/apps\/(cli|dev)\/src\//;

/**
 * Without the times of an earlier run, Vitest starts the largest files first. A short file that
 * takes long would then run last, while the other workers have nothing to do.
 */
export class SlowFirstSequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification) => Number(SHORT_BUT_SLOW.test(moduleId));
    // A project's files stay together, since a worker is kept only within one project.
    const projects = Map.groupBy(await super.sort(files), ({ project }) => project.name);
    return [...projects.values()].flatMap((own) => own.toSorted((a, b) => isSlow(b) - isSlow(a)));
  }
}
