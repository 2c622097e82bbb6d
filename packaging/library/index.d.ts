// It uses Buffer, so it is analysed only if the bundled Node types were packed too.
export interface Base { body?: Buffer }
export interface Reply extends Base { body?: Buffer | undefined }
