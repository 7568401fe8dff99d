import { installSpark } from './environment.ts';

installSpark();
