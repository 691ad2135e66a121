import path from 'node:path';
import type { Compiler } from 'webpack';

/**
 * A module entry whose runtime is in another chunk imports itself by its bare name, to hand the runtime its exports. A
 * page loads the entry with `?ver=`, so that import would fetch a second copy, perhaps a stale one out of a cache. This
 * hands over the exports directly, as webpack does.
 */
export function avoidSelfImports(compiler: Compiler): void {
	const { Compilation, sources } = compiler.webpack;
	const options = { name: 'wp-autopack', stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL };
	compiler.hooks.thisCompilation.tap(options.name, (compilation) => {
		const rewrite = (name: string) => {
			const source = compilation.getAsset(name)?.source ?? new sources.RawSource('');
			const code = source.source().toString();
			const imports = [...code.matchAll(/^import \* as (\w+) from ['"]\.\/(.*)['"];$/gm)];
			const own = imports.find(([, , file]) => file === path.posix.basename(name));
			if (own) {
				const exported = [...code.matchAll(/^export const (__\w+) =/gm)].map(([, each]) => each);
				const changed = new sources.ReplaceSource(source);
				changed.replace(
					own.index,
					own.index + own[0].length - 1,
					`var ${own[1]} = { ${exported.join(', ')} };`,
				);
				compilation.updateAsset(name, changed);
			}
		};
		if (compiler.options.output.module) {
			compilation.hooks.processAssets.tap(options, () =>
				[...compilation.entrypoints.values()]
					.flatMap((entry) => [...entry.getEntrypointChunk().files])
					.forEach(rewrite),
			);
		}
	});
}
