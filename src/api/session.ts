import { analyzeQuery } from '../catalyst/analyzer/queries.ts';
import { scanRelation } from '../catalyst/analyzer/relation.ts';
import { parseQuery } from '../catalyst/parser/index.ts';
import { type ArrowInput, arrowSource } from '../io/arrow/read-arrow.ts';
import { DataFrame } from './data-frame.ts';
import type { SessionOptions } from './options.ts';
import { SessionState } from './session-state.ts';

export class Session {
  readonly #state: SessionState;

  constructor(options?: SessionOptions) {
    this.#state = new SessionState(options);
  }

  sql(text: string): DataFrame {
    return new DataFrame(this.#state, analyzeQuery(parseQuery(text), this.#state.views, this.#state.environment()));
  }

  fromArrow(input: ArrowInput): DataFrame {
    return new DataFrame(this.#state, scanRelation(arrowSource(input)));
  }
}
