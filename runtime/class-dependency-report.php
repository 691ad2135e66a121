<?php

namespace WpAutopack;

/** Under WP_DEBUG: names the dependency that keeps an enqueued asset off the page. */
final class Dependency_Report {
	/** @var callable Gives the project's handles by type. */
	private $handles;
	private array $reported = array();

	/**
	 * At the end of a page, since a dependency may be registered until then. A feed or a REST request renders blocks
	 * too, but has no footer, and there the hooks that register dependencies never fire.
	 */
	public static function schedule( callable $handles ): void {
		$report          = new self();
		$report->handles = $handles;
		foreach ( array( 'wp_print_footer_scripts', 'admin_print_footer_scripts', 'customize_controls_print_footer_scripts' ) as $hook ) {
			add_action( $hook, array( $report, 'run' ), 99, 0 );
		}
	}

	public function run(): void {
		foreach ( ( $this->handles )() as $type => $handles ) {
			[ $graph, $enqueued ] = 'module' === $type ? self::modules() : self::queue( Assets::queue_of( $type ) );
			foreach ( array_intersect( $handles, self::reachable( $graph, $enqueued ) ) as $handle ) {
				$missing = array_diff( self::reachable( $graph, $graph[ $handle ] ?? array() ), array_keys( $graph ) );
				if ( $missing && ! isset( $this->reported[ $type ][ $handle ] ) ) {
					$this->reported[ $type ][ $handle ] = true;
					Package::notice( "The $type $handle cannot load, because nobody has registered what it depends on: " . implode( ', ', $missing ) . '.' );
				}
			}
		}
	}

	private static function queue( \WP_Dependencies $queue ): array {
		return array( array_map( static fn ( $item ) => (array) $item->deps, $queue->registered ), $queue->queue );
	}

	/** Core keeps its modules private. From 6.9, where it has a queue, it reports them itself. */
	private static function modules(): array {
		// The editor's frame prints a footer of its own before the hooks on which core registers its modules.
		$is_early = ! did_action( 'wp_enqueue_scripts' ) && ! did_action( 'admin_enqueue_scripts' );
		if ( $is_early || method_exists( wp_script_modules(), 'get_queue' ) ) {
			return array( array(), array() );
		}
		$modules  = ( (array) wp_script_modules() )["\0WP_Script_Modules\0registered"] ?? array();
		$enqueued = array_keys( array_filter( $modules, static fn ( $module ) => ! empty( $module['enqueue'] ) ) );
		return array( array_map( static fn ( $module ) => array_column( $module['dependencies'], 'id' ), $modules ), $enqueued );
	}

	private static function reachable( array $graph, array $start ): array {
		$found = array();
		while ( $start ) {
			$handle = array_pop( $start );
			if ( is_string( $handle ) && ! isset( $found[ $handle ] ) ) {
				$found[ $handle ] = $handle;
				$start            = array_merge( $start, $graph[ $handle ] ?? array() );
			}
		}
		return $found;
	}
}
