// The plan is plain data: everything to build, copy and register, with no webpack in it.
// Sources are absolute paths. Outputs are relative to the output folder, with forward slashes.
import type { JsonObject } from '../input/json.js';
import type { Problem } from '../input/problem.js';
import type { Inputs } from '../input/source-tree.js';
import type { Loading } from '../options/path-query.js';

export type AssetType = 'script' | 'module' | 'style';

/** The files that one bundle can give. `splitStyle` takes its `style.*` imports, as `style-index.css` does. */
export interface BundleOutputs {
	script?: string;
	style?: string;
	splitStyle?: string;
}

/** One webpack entry. */
export interface Bundle {
	name: string;
	type: AssetType;
	source: string;
	/** Further sources, which come before `source`. */
	extraSources: string[];
	outputs: BundleOutputs;
	externalize?: string[];
	/** Browserslist queries that replace the project's list. */
	browsers?: string[];
	globalizePlaudit: boolean;
	analyze: boolean;
}

export function outputsOf({ outputs }: Bundle): string[] {
	return Object.values<string>({ ...outputs });
}

/** One handle that WordPress registers. Several may share a bundle's file. */
export interface Asset {
	type: AssetType;
	handle: string;
	bundle: Bundle;
	output: keyof BundleOutputs;
	loading: Loading;
	/** Beyond those that the build detects. */
	dependencies: string[];
	/** CSS that a script may or may not import. Only the build tells whether there is any. */
	optional?: boolean;
	textDomain?: string;
	/** What asked for the asset, for messages. */
	place: string;
	/** Where it loads, for the verbose table. */
	loads: string;
}

export interface Block {
	/** As WordPress will know it. `metadata` may lack the namespace that ACF adds. */
	name: string;
	/** Its block.json. */
	source: string;
	/** The output folder. */
	folder: string;
	metadata: JsonObject;
	/** By block.json field: built assets, and handles that are someone else's. */
	fields: Record<string, (Asset | string)[]>;
	render?: string;
	variations?: string;
	setup?: string;
}

/** Everything for one foreign block. */
export interface Extension {
	/** The block's name with a hyphen for its slash. */
	block: string;
	/** By extension type. */
	assets: Record<string, Asset[]>;
	setup?: string;
}

export interface FolderEntry<Item> {
	destination: string;
	lazyLoader?: string;
	items: Item[];
}

export interface Hook {
	name: string;
	priority: number;
	/** Only on these admin pages. */
	pages?: string[];
}

export interface PlainEntry {
	assets: Asset[];
	/** The priority on `init`. */
	register: number | false;
	hooks: Hook[];
	lazyLoader?: string;
	/** The setup.php files of legacy blocks. */
	setups: string[];
}

export interface Copy {
	source: string;
	output: string;
	/** The name gets the content's hash. */
	hashed: boolean;
}

export interface Variables {
	values: Record<string, unknown>;
	/** The files that decide the values, including places where variables.js or theme.json could appear. */
	files: string[];
}

export interface Plan {
	bundles: Bundle[];
	assets: Asset[];
	copies: Copy[];
	blocks: FolderEntry<Block>[];
	/** Built and written like blocks, but without a name that WordPress could register. */
	unregisteredBlocks: Block[];
	extensions: FolderEntry<Extension>[];
	plain: PlainEntry[];
	variables: Variables;
	errors: Problem[];
	warnings: Problem[];
	/** What the plan was made from: a change to any of these calls for a new one. */
	inputs: Inputs;
}
