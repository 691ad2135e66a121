// An entry's files name the shared ones that they need. A URL is known only once the shared file's bytes are final, so
// a mark holds its place, where replacing it moves nothing that a source map points at.
import path from 'node:path';
import type { Compilation } from 'webpack';
import { rtlName, withTwin } from '../../discovery/names.js';
import { relativeRequest, toUrlPath } from '../../input/paths.js';
import { report } from '../../report/problems.js';
import { replaceAsset } from '../common.js';
import type { FinalAsset, FinalAssets } from '../final-assets.js';
import type { Needs } from './needs.js';

export const urlMark = (index: number) => `wp-autopack-shared-${index}-url`;

/** What must stay at the top of a sheet. The bundler puts a sheet's remote imports before all its rules, too. */
const leadingRules = /^(?:(?:\s|\/\*[^]*?\*\/)*@(?:charset|import)(?:"[^"]*"|'[^']*'|\([^)"']*\)|[^;"'])*;)*/;

/** So a shared sheet takes effect wherever the entry's own does, as if it stood in it, and needs no tag. */
export function importSharedSheets(compilation: Compilation, needs: Needs): void {
	const { ReplaceSource, RawSource } = compilation.compiler.webpack.sources;
	for (const [own, shared] of [...needs].filter(([file]) => file.endsWith('.css'))) {
		const rules = `${[...shared].map((_, index) => `@import url(${urlMark(index)});`).join('')}\n`;
		for (const { name, source } of withTwin(own).flatMap((file) => compilation.getAsset(file) ?? [])) {
			const text = source.source().toString();
			const changed = new ReplaceSource(source);
			changed.insert(leadingRules.exec(text)?.[0].length ?? 0, rules);
			replaceAsset(compilation, name, text ? changed : new RawSource(rules));
		}
	}
}

/** `versioned` has each shared file under its key. */
export function fillInUrls(
	compilation: Compilation,
	assets: FinalAssets,
	needs: Needs,
	versioned: Map<string, FinalAsset>,
): void {
	const fillIn = (asset: FinalAsset | undefined, keys: string[]) => {
		if (!asset) {
			return;
		}
		let text = asset.bytes.toString();
		for (const [index, key] of keys.entries()) {
			const { name, info } = versioned.get(key) ?? {};
			if (!name || !text.includes(urlMark(index))) {
				return report(compilation, 'errors', {
					place: asset.name,
					cause: `It needs ${key}, but a plugin of the config has removed that file or the reference to it.`,
					fix: 'Remove the plugin, or turn sharedChunks off.',
				});
			}
			const relative = relativeRequest(path.posix.dirname(`/${asset.name}`), `/${name}`, path.posix);
			// Neither url() nor a string in either kind of quotes may end early.
			const url = toUrlPath(relative).replace(
				/['()]/g,
				(sign) => `%${sign.charCodeAt(0).toString(16)}`,
			);
			text = text.replaceAll(
				urlMark(index),
				info?.manifestQuery ? `${url}?${info.manifestQuery}` : url,
			);
		}
		assets.change(asset, text);
	};
	for (const [own, shared] of needs) {
		const keys = [...shared.keys()];
		withTwin(own).forEach((file, isRtl) => fillIn(assets.get(file), isRtl ? keys.map(rtlName) : keys));
	}
}
