// What importing a style, an image or a font gives. The variables have their types in 'wp-autopack/variables'.

declare module '*.module.css' {
	const classes: Readonly<Record<string, string>>;
	export default classes;
}
declare module '*.module.pcss' {
	const classes: Readonly<Record<string, string>>;
	export default classes;
}
declare module '*.module.scss' {
	const classes: Readonly<Record<string, string>>;
	export default classes;
}
declare module '*.module.sass' {
	const classes: Readonly<Record<string, string>>;
	export default classes;
}

declare module '*.css' {}
declare module '*.pcss' {}
declare module '*.scss' {}
declare module '*.sass' {}

// Not FunctionComponent, whose result React 18's types refuse if this file finds those of React 19, as a link may.
type WpAutopackSvgComponent = ((
	props: import('react').SVGProps<SVGSVGElement>,
) => import('react').JSX.Element) & { displayName?: string };

declare module '*.svg' {
	export const ReactComponent: WpAutopackSvgComponent;
	const url: string;
	export default url;
}
declare module '*.svg?react' {
	const Component: WpAutopackSvgComponent;
	export default Component;
}

declare module '*?raw' {
	const text: string;
	export default text;
}
declare module '*?url' {
	const url: string;
	export default url;
}
declare module '*?inline' {
	const url: string;
	export default url;
}
declare module '*.png' {
	const url: string;
	export default url;
}
declare module '*.jpg' {
	const url: string;
	export default url;
}
declare module '*.jpeg' {
	const url: string;
	export default url;
}
declare module '*.gif' {
	const url: string;
	export default url;
}
declare module '*.webp' {
	const url: string;
	export default url;
}
declare module '*.avif' {
	const url: string;
	export default url;
}
declare module '*.bmp' {
	const url: string;
	export default url;
}
declare module '*.ico' {
	const url: string;
	export default url;
}
declare module '*.woff' {
	const url: string;
	export default url;
}
declare module '*.woff2' {
	const url: string;
	export default url;
}
declare module '*.eot' {
	const url: string;
	export default url;
}
declare module '*.ttf' {
	const url: string;
	export default url;
}
declare module '*.otf' {
	const url: string;
	export default url;
}
declare module '*.mp4' {
	const url: string;
	export default url;
}
declare module '*.webm' {
	const url: string;
	export default url;
}
declare module '*.ogg' {
	const url: string;
	export default url;
}
declare module '*.mp3' {
	const url: string;
	export default url;
}
declare module '*.wav' {
	const url: string;
	export default url;
}
