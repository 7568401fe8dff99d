export { loadStage, type PrecompiledStage } from './api/ahead-of-time.ts';
