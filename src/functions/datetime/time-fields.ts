import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { type Code, js } from '../../codegen/toolkit.ts';
import { type DataType, decimal, INT } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { addOverloads, defineOverloads, overload } from '../define.ts';
import { clockOf } from './calendar.ts';
import { emitClock, emitDayAndTime, emitLocal, emitNear } from './fast/instants.ts';
import { anyTimestamp, zoneOfArgument } from './parameters.ts';

function ofClock(
  returns: DataType,
  evaluate: (clock: ReturnType<typeof clockOf>) => Value,
  emit: (clock: ReturnType<typeof emitClock>) => Code,
): Overload {
  return overload({
    takes: [anyTimestamp],
    returns,
    speculative: true,
    evaluate: ([instant], context) => evaluate(clockOf(zoneOfArgument(context).toLocal(instant))),
    emit: ([instant], context) =>
      emitNear(context, [instant], () => {
        const { time } = emitDayAndTime(context, emitLocal(context, instant, zoneOfArgument(context)));
        return emit(emitClock(context, time));
      }),
  });
}

function timeField(name: 'hour' | 'minute' | 'second', summary: string, example: string): FunctionDefinition {
  const examples = { [`${name}(TIMESTAMP '2024-02-29 13:45:30.5')`]: example };
  const pick = <Field>(clock: Record<typeof name, Field>): Field => clock[name];
  return defineOverloads({ name, usage: `${name}(timestamp)`, summary, examples }, [ofClock(INT, pick, pick)]);
}

export const hour = timeField('hour', "The hour in the session's time zone, from 0 to 23.", '13');
export const minute = timeField('minute', 'The minute of the hour, from 0 to 59.', '45');
export const second = timeField('second', 'The whole seconds of the minute, from 0 to 59.', '30');

export const exactSeconds = addOverloads(
  '$seconds',
  ofClock(
    decimal(8, 6),
    (clock) => BigInt(clock.second * 1e6 + clock.micro),
    (clock) => js`${clock.second} * 1e6 + ${clock.micro}`,
  ),
);
