export interface Terminal {
  width: number;
  colour: boolean;
}

/** For a file: the same bytes wherever it is written. */
export const PLAIN: Terminal = { width: 100, colour: false };

const NARROWEST = 20;

export function terminalOf(stream: NodeJS.WriteStream): Terminal {
  const { COLUMNS, FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const columns = (stream.isTTY && stream.columns) || Math.trunc(Number(COLUMNS)) || PLAIN.width;
  const forced = FORCE_COLOR ? FORCE_COLOR !== '0' && FORCE_COLOR !== 'false' : undefined;
  return {
    width: Math.max(NARROWEST, columns),
    colour: !NO_COLOR && (forced ?? (stream.isTTY === true && TERM !== 'dumb')),
  };
}
