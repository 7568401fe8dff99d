import { testAnswersOn } from './support/answer-suite.ts';

testAnswersOn('interpreted');
