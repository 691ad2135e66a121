<?php

namespace WpAutopack;

/** Adds assets to blocks that others register. No action announces a registration, so it looks at several moments. */
final class Extensions {
	/** The property of WP_Block_Type that takes each type. */
	private const PROPERTIES = array(
		'script'             => 'script_handles',
		'editor-script'      => 'editor_script_handles',
		'view-script'        => 'view_script_handles',
		'style'              => 'style_handles',
		'editor-style'       => 'editor_style_handles',
		'view-style'         => 'view_style_handles',
		'script-module'      => 'view_script_module_ids',
		'view-script-module' => 'view_script_module_ids',
	);

	private Package $package;
	/** By every name that a block could have: its setup file, and its handles by type. */
	private array $by_name = array();
	/** By name: the block type that was last extended. */
	private array $extended = array();

	public function __construct( Package $package, array $extensions ) {
		$this->package = $package;
		foreach ( $extensions as $extension ) {
			$register       = static fn ( array $assets ) => array_map( array( $package->assets, 'register' ), $assets );
			$this->by_name += array_fill_keys(
				$extension['names'],
				array(
					'setup'   => $extension['setup'] ?? null,
					'handles' => array_map( $register, $extension['assets'] ),
				)
			);
		}
	}

	public function start(): void {
		add_filter( 'register_block_type_args', array( $this, 'extend_arguments' ), PHP_INT_MAX, 2 );
		add_filter( 'pre_render_block', array( $this, 'extend_before_render' ), 10, 2 );
		add_filter( 'render_block', array( $this, 'enqueue_for_unregistered' ), 10, 2 );
		add_action( 'enqueue_block_editor_assets', array( $this, 'enqueue_in_editor' ), 10, 0 );
		// For a block type that was made earlier than it was registered, or changed afterwards, or whose setup is still due.
		add_action( 'wp_loaded', array( $this, 'extend_registered' ), 10, 0 );
		add_action( 'enqueue_block_assets', array( $this, 'extend_registered' ), 0, 0 );
		add_action( 'enqueue_block_assets', array( $this, 'enqueue_in_editor_content' ), 10, 0 );
		$this->extend_registered();
	}

	/** Each property that gets handles, with those handles. */
	private function additions( string $name ): \Generator {
		foreach ( $this->by_name[ $name ]['handles'] as $type => $handles ) {
			yield self::PROPERTIES[ $type ] => $handles;
		}
	}

	public function extend_registered(): void {
		foreach ( array_keys( $this->by_name ) as $name ) {
			$this->extend( $name );
		}
	}

	private function extend( string $name ): void {
		$block_type = \WP_Block_Type_Registry::get_instance()->get_registered( $name );
		if ( null === $block_type ) {
			return;
		}
		$this->extended[ $name ] = $block_type;
		foreach ( $this->additions( $name ) as $property => $handles ) {
			$block_type->$property = array_values( array_unique( array_merge( (array) $block_type->$property, $handles ) ) );
		}
		$setup = $this->by_name[ $name ]['setup'];
		if ( null !== $setup ) {
			$this->by_name[ $name ]['setup'] = null;
			$this->package->run_once( $setup );
		}
	}

	/**
	 * The last chance for a block that was registered after every hook above.
	 *
	 * @param mixed $content What an earlier filter rendered.
	 * @param mixed $block   The parsed block.
	 * @return mixed
	 */
	public function extend_before_render( $content, $block ) {
		$name = $block['blockName'] ?? '';
		if ( isset( $this->by_name[ $name ] ) && ( $this->extended[ $name ] ?? null ) !== \WP_Block_Type_Registry::get_instance()->get_registered( $name ) ) {
			$this->extend( $name );
		}
		return $content;
	}

	/**
	 * @param mixed $args The settings of a block type that is being made.
	 * @param mixed $name Its name.
	 * @return mixed
	 */
	public function extend_arguments( $args, $name ) {
		if ( ! is_array( $args ) || ! is_string( $name ) || ! isset( $this->by_name[ $name ] ) ) {
			return $args;
		}
		foreach ( $this->additions( $name ) as $property => $handles ) {
			// `style` and `style_handles` set one list, and the later key wins.
			$keys   = array( $property => true, str_replace( '_handles', '', $property ) => true );
			$given  = array_filter( array_intersect_key( $args, $keys ), static fn ( $value ) => is_string( $value ) || is_array( $value ) );
			$owners = $given ? (array) end( $given ) : array();
			$args   = array_diff_key( $args, $keys ) + array( $property => array_values( array_unique( array_merge( $owners, $handles ) ) ) );
		}
		// The type is not in the registry yet, and may never be.
		if ( null !== $this->by_name[ $name ]['setup'] ) {
			Hooks::after_caller( fn () => $this->extend( $name ) );
		}
		return $args;
	}

	private function enqueue( string $name, string ...$types ): void {
		foreach ( $types as $type ) {
			$kind = 'module' === substr( $type, -6 ) ? 'module' : ( 'style' === substr( $type, -5 ) ? 'style' : 'script' );
			foreach ( $this->by_name[ $name ]['handles'][ $type ] ?? array() as $handle ) {
				Assets::enqueue( $kind, $handle );
			}
		}
	}

	private function is_registered( string $name ): bool {
		return \WP_Block_Type_Registry::get_instance()->is_registered( $name );
	}

	/**
	 * A block that is registered only in JavaScript has no type for core to take handles from.
	 *
	 * @param mixed $content The rendered block.
	 * @param mixed $block   The parsed block.
	 * @return mixed
	 */
	public function enqueue_for_unregistered( $content, $block ) {
		$name = $block['blockName'] ?? '';
		if ( isset( $this->by_name[ $name ] ) && ! $this->is_registered( $name ) ) {
			$this->enqueue( $name, 'script', 'view-script', 'style', 'view-style', 'script-module', 'view-script-module' );
		}
		return $content;
	}

	/** PHP knows of such a block only once it is in the post. */
	private function is_only_in_post( string $name ): bool {
		return ! $this->is_registered( $name ) && has_block( $name );
	}

	public function enqueue_in_editor(): void {
		foreach ( array_keys( $this->by_name ) as $name ) {
			if ( $this->is_only_in_post( $name ) ) {
				$this->enqueue( $name, 'editor-script', 'script-module' );
			} elseif ( $this->is_registered( $name ) ) {
				$this->enqueue( $name, 'script-module' );
			}
		}
	}

	public function enqueue_in_editor_content(): void {
		foreach ( is_admin() ? array_keys( $this->by_name ) : array() as $name ) {
			if ( $this->is_only_in_post( $name ) ) {
				$this->enqueue( $name, 'script', 'style', 'editor-style' );
			}
		}
	}
}
