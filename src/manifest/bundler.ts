// webpack's types describe the API that Rspack shares. In a project without webpack they become `any`, and no error:
// the comment that allows it is a doc comment, because no other kind reaches the published declarations.
/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore */
export type { Asset, Chunk, ChunkGraph, Compilation, Compiler, Module, NormalModule, Stats } from 'webpack';

/** A compiler of webpack or Rspack. */
export interface AnyCompiler {
	hooks: { thisCompilation: object };
}

/** A compilation of webpack or Rspack. */
export interface AnyCompilation {
	getAssets(): unknown;
}
