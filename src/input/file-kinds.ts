export const scriptExtensions = ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.mts'];
export const styleExtensions = ['.css', '.pcss', '.scss', '.sass'];

export const imagePattern = /\.(svg|png|jpe?g|gif|webp|avif|bmp|ico)$/i;
export const fontPattern = /\.(woff2?|eot|ttf|otf)$/i;
export const mediaPattern = /\.(mp4|webm|ogg|mp3|wav)$/i;

export function sourceKind(file: string): 'script' | 'style' | undefined {
	if (scriptExtensions.some((extension) => file.endsWith(extension))) {
		return /\.d\.m?ts$/.test(file) ? undefined : 'script';
	}
	return styleExtensions.some((extension) => file.endsWith(extension)) ? 'style' : undefined;
}

/** Files of a block's folder that PHP may ask for at run time. */
export function isRunTimeFile(file: string): boolean {
	return /\.(php|twig|json)$/i.test(file) || imagePattern.test(file) || fontPattern.test(file);
}

/** What systems, editors and killed builds leave in folders. */
export function isLitter(name: string): boolean {
	return /^(\..*|.*~|#.*#|thumbs\.db|desktop\.ini|.*___jb_(tmp|old)___|.*\.wp-autopack-tmp)$/i.test(name);
}

/** Beside a block's sources: the markup that `wp-autopack verify` keeps. No build takes anything from it. */
export const keptMarkupFolder = '__saved__';

export const cssModulePattern = /\.(modules?|icss)\.(p?css|s[ac]ss)$/i;
