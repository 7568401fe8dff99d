// Flags for a boolean that may be null, which is neither true nor false.
import { and, type Code, not, type ScalarCode } from '../../codegen/toolkit.ts';

export const hasTruthValue = ({ code, isNull }: ScalarCode, wanted: boolean): Code =>
  and(wanted ? code : not(code), not(isNull));

export const isTrue = (condition: ScalarCode): Code => hasTruthValue(condition, true);
