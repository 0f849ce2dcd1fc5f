import { z } from 'zod';

export type Step = string | number;
type Schema = z.core.$ZodType;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function childrenOf(value: unknown): [Step, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return isMapping(value) ? Object.entries(value) : [];
}

/** What a schema allows at one place in a file: one form, or each alternative of a union. */
export class Setting {
  private constructor(readonly forms: Schema[]) {}

  static of(...schemas: Schema[]): Setting {
    return new Setting(schemas.flatMap(formsOf));
  }

  get exists(): boolean {
    return this.forms.length > 0;
  }

  get isList(): boolean {
    return this.forms.some((form) => form instanceof z.ZodArray);
  }

  get isText(): boolean {
    return this.isOnly('string', 'enum', 'literal');
  }

  get isCollection(): boolean {
    return this.isOnly('object', 'record', 'array');
  }

  child(step: Step): Setting {
    const children = this.forms.flatMap((form) => {
      if (typeof step === 'number') return form instanceof z.ZodArray ? [form.element] : [];
      if (form instanceof z.ZodRecord) return [form.valueType];
      return form instanceof z.ZodObject && Object.hasOwn(form.shape, step)
        ? [form.shape[step]]
        : [];
    });
    return Setting.of(...children);
  }

  private isOnly(...types: string[]): boolean {
    return this.exists && this.forms.every((form) => types.includes(form._zod.def.type));
  }
}

const WRAPPERS = [z.ZodOptional, z.ZodNullable, z.ZodDefault, z.ZodPrefault, z.ZodLazy];

function isWrapper(schema: Schema): schema is Schema & { unwrap(): Schema } {
  return WRAPPERS.some((wrapper) => schema instanceof wrapper);
}

function formsOf(schema: Schema): Schema[] {
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(formsOf);
  if (schema instanceof z.ZodPipe) return formsOf(schema.in);
  return isWrapper(schema) ? formsOf(schema.unwrap()) : [schema];
}
