// mini-css-extract-plugin gets a style by building it into JavaScript and running that. Most styles refer to no
// other file, and those go to the plugin directly.
import fs from 'node:fs';
import type { Dependency, WebpackPluginInstance } from 'webpack';
import { relativeRequest } from '../input/paths.js';
import { readSource } from '../discovery/read-source.js';
import { writeModuleTypes } from '../styles/module-types.js';
import type { CompiledStyle } from '../styles/style-job.js';
import type { Context } from './context.js';
import { compileStyle } from './style.js';

export interface CssExtractPlugin {
	new (options: object): WebpackPluginInstance;
	loader: string;
	getCssDependency(webpack: unknown): new (content: object, context: string, count: number) => Dependency;
}

const needsCssLoader = /url\((?!\s*["']?(data:|https?:|#))|image-set\(|@import/i;
const cssModule = /\.(modules?|icss)\.\w+$/i;
/** This one, css-loader and the style loader. Any more are a user's, and must see the file. */
const ownLoaderCount = 3;

function extract(context: Context, plugin: CssExtractPlugin, { css, map }: CompiledStyle): void {
	const sources = map?.sources.map((file) => `webpack://${relativeRequest(context.rootContext, file)}`);
	const content = {
		identifier: context.resource,
		content: Buffer.from(css),
		sourceMap: map && Buffer.from(JSON.stringify({ ...map, sources })),
	};
	const CssDependency = plugin.getCssDependency(context._compiler?.webpack);
	context._module?.addDependency(new CssDependency(content, context.context, 0));
}

export function pitch(this: Context, remainingRequest: string): void {
	const { base, settings } = this.wpAutopack;
	const plugin = base.require('mini-css-extract-plugin') as CssExtractPlugin;
	const done = this.async();
	const isModule = cssModule.test(this.resourcePath);
	const finish: typeof done = (error, code, ...rest) => {
		// In a source map, the script that stands for a style would take the style's own name.
		Object.assign(this._module ?? {}, { useSourceMap: false, useSimpleSourceMap: false });
		if (isModule && settings.cssModuleTypes && typeof code === 'string') {
			writeModuleTypes(this.resourcePath, code);
			// So that the next build notices if it is gone. During watch, writing it would start another build.
			if (!this._compiler?.watchMode) {
				this.addMissingDependency(`${this.resourcePath}.d.ts`);
			}
		}
		done(error, code, ...rest);
	};
	const delegate = () => {
		const loader = base.require(plugin.loader) as { pitch(this: unknown, request: string): void };
		loader.pitch.call(
			Object.assign(Object.create(this) as Context, { async: () => finish }),
			remainingRequest,
		);
	};
	if (isModule || this.loaders.length !== ownLoaderCount || !fs.existsSync(this.resourcePath)) {
		return delegate();
	}
	const run = async () => {
		this.addDependency(this.resourcePath);
		const style = await compileStyle(this, readSource(this.resourcePath, settings.projectDir));
		if (needsCssLoader.test(style.css)) {
			return delegate();
		}
		extract(this, plugin, style);
		finish(null, 'export {};');
	};
	run().catch(done);
}
