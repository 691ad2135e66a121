<?php

namespace WpAutopack;

/**
 * One output folder. The loaders talk to this class alone.
 *
 * For some seconds after a deploy, OPcache serves files of the old build beside those of the new one. So any file
 * may be missing, and this class may be called by the loaders of an earlier or a later release.
 */
final class Package {
	/** The output folder, with forward slashes and none at the end. */
	public string $dir;
	/** What assets-loader.php says of the project. */
	public array $settings;
	public Assets $assets;
	public Helpers $helpers;

	private ?string $url           = null;
	private ?string $languages_dir = null;
	/** What has been added, so that a loader may be included twice. */
	private array $added = array();

	/**
	 * Projects built with other releases read and fill the same global, so its shape must stay:
	 * `packages` by folder, and `lazy_loaders` and `handles` as sets.
	 */
	public static function at( string $dir, array $settings ): object {
		$dir = wp_normalize_path( $dir );
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedVariableFound -- shared with other projects on purpose.
		return $GLOBALS['wp_autopack']['packages'][ $dir ] ??= new self( $dir, $settings );
	}

	private function __construct( string $dir, array $settings ) {
		$this->dir      = $dir;
		$this->settings = $settings;
		$this->assets   = new Assets( $this );
		$this->helpers  = new Helpers( $this );
		Catalogue::offer( $this );
		if ( isset( $settings['development'] ) ) {
			Development::start( $this );
		}
	}

	/** A later release's loader may ask for what this one cannot do. */
	public function __call( string $name, array $arguments ): void {
		self::notice( "The files in $this->dir come from different builds, so $name() is unknown. Deploy the whole output folder." );
	}

	/** The URL of the output folder, with a slash at the end. */
	public function url(): string {
		if ( null !== $this->url ) {
			return $this->url;
		}
		$filter = $this->settings['php_prefix'] . '_assets_base_url';
		$found  = Location::url_of( $this->dir );
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- it starts with the project's prefix.
		$url = (string) apply_filters( $filter, trailingslashit( $found ?? plugins_url( basename( $this->dir ) ) ), $this->dir );
		if ( null === $found && ! has_filter( $filter ) ) {
			self::notice( "The URL of $this->dir is unknown, as it lies outside WordPress's folders. Give it with the filter $filter." );
		}
		// Before init, the filter may be yet to come.
		$this->url = did_action( 'init' ) ? trailingslashit( $url ) : null;
		return trailingslashit( $url );
	}

	/** The folder of the project's translations, without a slash at the end. */
	public function languages_dir(): string {
		if ( null !== $this->languages_dir ) {
			return $this->languages_dir;
		}
		$folder = $this->dir;
		$rest   = $this->settings['languages_from_output'] . '/';
		for ( ; 0 === strpos( $rest, '../' ); $rest = (string) substr( $rest, 3 ) ) {
			$folder = dirname( $folder );
		}
		return $this->languages_dir = untrailingslashit( "$folder/$rest" );
	}

	public function add_blocks( string $config, ?string $lazy_loader = null ): void {
		$this->add( $config, $lazy_loader, fn () => Hooks::on( 'init', 10, fn () => ( new Blocks( $this ) )->register( $this->read( $config ) ) ) );
	}

	public function add_extensions( string $config, ?string $lazy_loader = null ): void {
		$this->add( $config, $lazy_loader, fn () => Hooks::on( 'init', 10, fn () => ( new Extensions( $this, $this->read( $config ) ) )->start() ) );
	}

	public function add_plain_entry( array $entry ): void {
		$id = $entry['assets'][0]['type'] . ' ' . $entry['assets'][0]['handle'];
		$this->add( $id, $entry['lazy_loader'] ?? null, fn () => ( new Plain_Entry( $this, $entry ) )->start() );
	}

	/** For an .asset.php file, whose reader may have included no loader. Gives the handles. */
	public function add_shared( array $files ): array {
		$hook     = "wp_default_{$files[0]['type']}s";
		$register = fn ( $queue = null ) => array_map( fn ( array $file ) => $this->assets->register( $file, $queue ), $files );
		if ( ! doing_action( $hook ) ) {
			Hooks::on( 'init', 0, $register );
		} elseif ( Hooks::is_overdue( $hook, PHP_INT_MAX ) ) {
			// The entry loads them by itself.
			return array();
		} else {
			// Core is still making its queue, and to ask for it now would make another, without end.
			add_action( $hook, $register, PHP_INT_MAX );
		}
		return array_map( fn ( array $file ) => $this->assets->claim( $file['type'], $file['handle'] ), $files );
	}

	private function add( string $id, ?string $lazy_loader, callable $start ): void {
		if ( isset( $this->added[ $id ] ) ) {
			return;
		}
		$this->added[ $id ] = true;
		if ( null === $lazy_loader ) {
			$start();
		} else {
			Hooks::on_lazy_loader( $lazy_loader, $start );
		}
	}

	/** The data in a generated PHP file. */
	public function read( string $file ): array {
		$data = include "$this->dir/$file";
		return is_array( $data ) ? $data : array();
	}

	/** Runs a project's PHP file once, where it sees no variable and no class of the runtime. */
	public function run_once( string $file ): void {
		$run = static function (): void {
			include_once func_get_arg( 0 );
		};
		$run->bindTo( null, null )( "$this->dir/$file" );
	}

	/** The text of a built file. */
	public function contents( string $file ): string {
		if ( ! is_readable( "$this->dir/$file" ) ) {
			self::notice( "$this->dir/$file is missing. Build again, and deploy the whole output folder." );
			return '';
		}
		// phpcs:ignore WordPress.WP.AlternativeFunctions.file_get_contents_file_get_contents -- a local file.
		return (string) file_get_contents( "$this->dir/$file" );
	}

	/** The line that tells webpack's runtime where the output folder is. */
	public function base_url_script(): string {
		$name = wp_json_encode( $this->settings['unique_name'] );
		$url  = wp_json_encode( $this->url(), JSON_HEX_TAG | JSON_UNESCAPED_SLASHES );
		return "(self.wpAutopackUrls = self.wpAutopackUrls || {})[$name] = $url;";
	}

	/** Raised under WP_DEBUG only. */
	public static function notice( string $message ): void {
		_doing_it_wrong( 'wp-autopack', esc_html( $message ), '' );
	}
}
