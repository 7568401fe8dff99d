export const SUITES: Record<string, (folder: string) => Promise<void>> = {};
