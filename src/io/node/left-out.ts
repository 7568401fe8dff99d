// The names in a folder that are no part of its table.

/** Spark leaves _SUCCESS, _temporary and checksums beside its parts, and `hdfs dfs -put` marks what it is copying. */
export const isHidden = (name: string): boolean => /^\.|^_[^=]*$|\._COPYING_$/.test(name);

const NO_DATA = [
  // What describes the data. `license.csv` is a table.
  /^(read_?me([-_ ][^.]*)?|licen[cs]e|changelog|citation)\*?(\.(md|markdown|txt|rst|html?|pdf|cff))?$/i,
  // What is still being written or downloaded.
  /\.(tmp|crdownload|filepart|inprogress)$|\.[a-z]\w*\.(part|partial|download)$/i,
  // What editors, Office, Windows and Hadoop on S3 leave behind.
  /~$|^~\$|^(thumbs\.db|desktop\.ini)$|_\$folder\$$/i,
];

/** A glob's step that passes this test itself, such as `*.tmp`, asks for such files. */
export const isLeftOut = (fileName: string): boolean =>
  isHidden(fileName) || NO_DATA.some((form) => form.test(fileName));
