import { execFile } from "node:child_process";
import { join } from "node:path";

const OLDEST = 17;

/** The feature release that `java -version` reports: 8 for "1.8.0_402", and 21 for "21.0.2". */
export function releaseIn(report: string): number | undefined {
  const match = /version "(?:1\.)?(\d+)/.exec(report);
  return match ? Number(match[1]) : undefined;
}

/** Why a command is no Java that atx can use, if it is not. */
function faultOf(command: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(command, ["-version"], { env, timeout: 30_000 }, (error, stdout, stderr) => {
      const release = error ? undefined : releaseIn(stderr + stdout);
      if (release === undefined) {
        resolve(error?.code === "ENOENT" ? "has no Java" : "has a Java that does not start");
      } else {
        resolve(release < OLDEST ? `has Java ${release}` : undefined);
      }
    });
  });
}

/**
 * The command that starts Java. A setting is final; without one, JAVA_HOME comes before the PATH.
 * If there is none, the error says what was found in each place.
 */
export async function findJava(setting: string, env: NodeJS.ProcessEnv): Promise<string> {
  const inHome = (source: string, home: string): [string, string] => [
    `${source} (${home})`,
    join(home, "bin", "java"),
  ];
  const candidates: [string, string][] = setting
    ? [inHome("The setting atx.java.home", setting)]
    : [...(env.JAVA_HOME ? [inHome("JAVA_HOME", env.JAVA_HOME)] : []), ["The PATH", "java"]];
  const faults: string[] = [];
  for (const [place, command] of candidates) {
    const fault = await faultOf(command, env);
    if (!fault) {
      return command;
    }
    faults.push(`${place} ${fault}.`);
  }
  throw new Error(
    `atx needs Java ${OLDEST} or newer. ${faults.join(" ")} Install it, or set atx.java.home to its folder.`,
  );
}

/** The environment for Java, which can open files with accents only under a UTF-8 locale. */
export function withUnicodeNames(env: NodeJS.ProcessEnv, platform: string): NodeJS.ProcessEnv {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
  // A UTF-8 locale may be named and yet not be installed, but C.UTF-8 always is.
  return platform === "linux" && /^(C|POSIX)$|utf-?8/i.test(locale)
    ? { ...env, LC_ALL: "C.UTF-8" }
    : env;
}
