import { buildsOn } from '../../manifest/builds.js';

export {
	compress,
	createSite,
	load,
	loadPeer,
	MANIFEST,
	ManifestPlugin,
	masked,
	messagesOf,
} from '../../manifest/builds.js';

/** The peers are written for webpack. engines.test.js shows that Rspack gives what webpack gives. */
export const { build, configFor, copyStatic, manifestsFrom, textsFrom, watch } = buildsOn('webpack');
