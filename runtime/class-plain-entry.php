<?php

namespace WpAutopack;

/** One plain entry: a script or style, and the CSS that the script imports. */
final class Plain_Entry {
	private const ADMIN_HOOKS = array( 'admin_enqueue_scripts', 'customize_controls_enqueue_scripts' );

	private Package $package;
	private array $entry;
	private bool $is_registered = false;

	public function __construct( Package $package, array $entry ) {
		$this->package = $package;
		$this->entry   = $entry;
	}

	public function start(): void {
		// Claimed ahead, so that an entry that depends on this one learns if its handle had to change.
		foreach ( $this->entry['assets'] as $asset ) {
			$this->package->assets->claim( $asset['type'], $asset['handle'] );
		}
		if ( false !== $this->entry['init_priority'] ) {
			Hooks::on( 'init', $this->entry['init_priority'], array( $this, 'register' ) );
		}
		// Just before 10, so that a setup file can add to `init` as usual.
		foreach ( $this->entry['setups'] ?? array() as $file ) {
			Hooks::on( 'init', 9, fn () => $this->package->run_once( $file ) );
		}
		foreach ( $this->entry['enqueue_on'] as $hook ) {
			$enqueue = function ( $page = null ) use ( $hook ): void {
				if ( ! isset( $hook['pages'] ) || in_array( $page, $hook['pages'], true ) ) {
					$this->enqueue( $hook['name'] );
				}
			};
			// A lazy loader may be called from a template, long after the hook. WordPress then prints in the footer.
			if ( Hooks::is_overdue( $hook['name'], $hook['priority'] ) ) {
				$enqueue( $GLOBALS['hook_suffix'] ?? null );
			}
			add_action( $hook['name'], $enqueue, $hook['priority'] );
		}
	}

	public function register(): void {
		$this->is_registered = true;
		foreach ( $this->entry['assets'] as $asset ) {
			if ( isset( $asset['register'] ) ) {
				$this->package->assets->register_by_call( $asset );
			} else {
				$this->package->assets->register( $asset );
			}
		}
	}

	private function enqueue( string $hook ): void {
		// Without registering ahead it is done each time, since the editor's frame has its own list.
		if ( ! $this->is_registered || false === $this->entry['init_priority'] ) {
			$this->register();
		}
		foreach ( $this->entry['assets'] as $asset ) {
			$handle = $this->package->assets->claim( $asset['type'], $asset['handle'] );
			if ( 'script' === $asset['type'] && in_array( $hook, self::ADMIN_HOOKS, true ) ) {
				self::style_components( $handle );
			}
			Assets::enqueue( $asset['type'], $handle );
		}
	}

	/** Before WordPress 7, only the editors load this sheet. It comes before the entry's own, which may override it. */
	private static function style_components( string $script ): void {
		if ( in_array( 'wp-components', wp_scripts()->registered[ $script ]->deps ?? array(), true ) ) {
			wp_enqueue_style( 'wp-components' );
		}
	}
}
