// Loaded by the config that tailwind.ts writes for Tailwind 3.
import path from 'node:path';

type Files = (string | object)[];

interface Config {
	content?: Files | { files?: Files; relative?: boolean };
	future?: 'all' | { relativeContentPathsByDefault?: boolean };
	presets?: (Config | (() => Config))[];
}

function contentOf({ content, presets = [] }: Config): Config['content'] {
	const inherited = presets.map((preset) => contentOf(typeof preset === 'function' ? preset() : preset));
	return content ?? inherited.findLast(Boolean);
}

/** The config with more patterns in its `content`. `folder` is where its own file lies. */
export function withContent(config: Config, folder: string, patterns: string[]): Config {
	const given = contentOf(config) ?? [];
	const content = Array.isArray(given) ? { files: given } : given;
	const { future } = config;
	const isRelative = content.relative ?? (future === 'all' || future?.relativeContentPathsByDefault);
	const fromFolder = (file: string) =>
		file.replace(
			/^(!?)(.*)$/,
			(_all, not: string, rest: string) => not + path.resolve(folder, rest).replaceAll(path.sep, '/'),
		);
	const files = (content.files ?? []).map((file) =>
		isRelative && typeof file === 'string' ? fromFolder(file) : file,
	);
	return {
		...config,
		content: { ...content, files: files.length > 0 ? [...files, ...patterns] : [], relative: false },
	};
}
