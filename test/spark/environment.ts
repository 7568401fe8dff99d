// A virtual environment with PySpark, and a Java to run it on.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PYTHON = join(ROOT, '.venv/bin/python');
const JVM_FOLDER = '/usr/lib/jvm';

export function installSpark(): void {
  const requirements = join(ROOT, 'test/spark/requirements.txt');
  const stamp = join(ROOT, '.venv/installed.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  execFileSync('python3', ['-m', 'venv', join(ROOT, '.venv')], { stdio: 'inherit' });
  execFileSync(PYTHON, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', requirements], {
    stdio: 'inherit',
  });
  writeFileSync(stamp, wanted);
}

function javaVersion(home: string): number {
  const release = join(home, 'release');
  return existsSync(release) ? Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(release, 'utf8'))?.[1]) : 0;
}

/** Before version 21, Java prints some doubles with extra digits, so Spark's answers would differ. */
export function sparkEnvironment(): NodeJS.ProcessEnv {
  const installed = existsSync(JVM_FOLDER) ? readdirSync(JVM_FOLDER).map((name) => join(JVM_FOLDER, name)) : [];
  const home = [process.env.JAVA_HOME ?? '', ...installed].find((each) => javaVersion(each) >= 21);
  if (!home) throw new Error('Set JAVA_HOME to a JDK of version 21 or later.');
  return { ...process.env, JAVA_HOME: home, SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: PYTHON };
}
