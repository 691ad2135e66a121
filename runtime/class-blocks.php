<?php

namespace WpAutopack;

/** Makes the block types that register_block_type_from_metadata() would, from data that needs no file. */
final class Blocks {
	private const SETTINGS = array(
		'apiVersion'      => 'api_version',
		'name'            => 'name',
		'title'           => 'title',
		'category'        => 'category',
		'parent'          => 'parent',
		'ancestor'        => 'ancestor',
		'icon'            => 'icon',
		'description'     => 'description',
		'keywords'        => 'keywords',
		'attributes'      => 'attributes',
		'providesContext' => 'provides_context',
		'usesContext'     => 'uses_context',
		'selectors'       => 'selectors',
		'supports'        => 'supports',
		'styles'          => 'styles',
		'variations'      => 'variations',
		'example'         => 'example',
		'allowedBlocks'   => 'allowed_blocks',
	);

	/** Each field's type and setting, and core's function for a file that a filter has added to it. */
	private const ASSET_FIELDS = array(
		'editorScript'     => array( 'script', 'editor_script_handles', 'register_block_script_handle' ),
		'script'           => array( 'script', 'script_handles', 'register_block_script_handle' ),
		'viewScript'       => array( 'script', 'view_script_handles', 'register_block_script_handle' ),
		'viewScriptModule' => array( 'module', 'view_script_module_ids', 'register_block_script_module_id' ),
		'editorStyle'      => array( 'style', 'editor_style_handles', 'register_block_style_handle' ),
		'style'            => array( 'style', 'style_handles', 'register_block_style_handle' ),
		'viewStyle'        => array( 'style', 'view_style_handles', 'register_block_style_handle' ),
	);

	private const HOOK_POSITIONS = array(
		'before'     => 'before',
		'after'      => 'after',
		'firstChild' => 'first_child',
		'lastChild'  => 'last_child',
	);

	private Package $package;
	/** By the path of its block.json: each block type that was registered here. */
	private array $registered = array();

	public function __construct( Package $package ) {
		$this->package = $package;
	}

	public function register( array $blocks ): void {
		$registry     = \WP_Block_Type_Registry::get_instance();
		$translatable = (array) get_block_metadata_i18n_schema();
		foreach ( $blocks as $block ) {
			if ( isset( $block['setup'] ) ) {
				$this->package->run_once( $block['setup'] );
			}
			$file             = $this->package->dir . ( '' === $block['folder'] ? '/block.json' : "/{$block['folder']}/block.json" );
			$metadata         = $block['metadata'];
			$metadata['file'] = $file;
			// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- core's own filter.
			$metadata = apply_filters( 'block_type_metadata', $metadata );

			$settings = $this->described( $metadata, $translatable );
			$this->add_callbacks( $settings, $metadata, $block );
			$this->add_assets( $settings, $metadata, $block['assets'] );
			if ( ! empty( $metadata['blockHooks'] ) ) {
				$settings['block_hooks'] = $this->hooks( $metadata );
			}
			// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- core's own filter.
			$settings = apply_filters( 'block_type_metadata_settings', $settings, $metadata );

			$this->registered[ $file ] = $registry->register( empty( $settings['name'] ) ? $metadata['name'] : $settings['name'], $settings );
		}
		add_filter( 'block_type_metadata_settings', array( $this, 'give_way' ), PHP_INT_MAX, 2 );
	}

	/**
	 * A project that goes on to register one of these blocks itself, to give it a render_callback say, has its way.
	 *
	 * @param mixed $settings What core is about to register.
	 * @param mixed $metadata What it has read from a block.json.
	 * @return mixed The same settings.
	 */
	public function give_way( $settings, $metadata ) {
		$own = $this->registered[ $metadata['file'] ?? '' ] ?? false;
		if ( $own && ( $settings['name'] ?? null ) === $own->name && \WP_Block_Type_Registry::get_instance()->get_registered( $own->name ) === $own ) {
			unregister_block_type( $own->name );
		}
		return $settings;
	}

	private function described( array $metadata, array $translatable ): array {
		$settings = array();
		foreach ( array_intersect_key( self::SETTINGS, $metadata ) as $field => $setting ) {
			$value = $metadata[ $field ];
			if ( null !== $value ) {
				$translates           = isset( $translatable[ $field ] ) && ! empty( $metadata['textdomain'] );
				$settings[ $setting ] = $translates ? translate_settings_using_i18n_schema( $translatable[ $field ], $value, $metadata['textdomain'] ) : $value;
			}
		}
		return $settings;
	}

	/** The built file, unless a filter has changed the field. Only then is the disk asked. */
	private function file_of( string $field, array $metadata, array $block ): ?string {
		$value = $metadata[ $field ] ?? null;
		if ( ( $block['metadata'][ $field ] ?? null ) === $value ) {
			return isset( $block[ $field ] ) ? $this->package->dir . '/' . $block[ $field ] : null;
		}
		$file = $value && is_string( $value ) ? realpath( dirname( $metadata['file'] ) . '/' . remove_block_asset_path_prefix( $value ) ) : false;
		return $file ? wp_normalize_path( $file ) : null;
	}

	private function add_callbacks( array &$settings, array $metadata, array $block ): void {
		$template = $this->file_of( 'render', $metadata, $block );
		if ( null !== $template ) {
			$settings['render_callback'] = empty( $metadata['acf'] ) ? Templates::callback( $this->package, $template ) : Templates::callback_for_acf( $this->package, $template );
		}
		$variations = isset( $metadata['variations'] ) ? $this->file_of( 'variations', $metadata, $block ) : null;
		if ( null !== $variations ) {
			$settings['variation_callback'] = static fn () => ( include $variations ) ?: array();
			unset( $settings['variations'] );
		}
	}

	private function add_assets( array &$settings, array $metadata, array $built ): void {
		foreach ( self::ASSET_FIELDS as $field => $about ) {
			if ( empty( $metadata[ $field ] ) ) {
				continue;
			}
			[ $type, $setting, $register_in_core ] = $about;

			// Nearly always, a field is one built file.
			$asset = is_string( $metadata[ $field ] ) && 'module' !== $type ? ( $built[ $field ][ $metadata[ $field ] ] ?? null ) : null;
			if ( null !== $asset ) {
				$settings[ $setting ] = array( $this->package->assets->register( $asset ) );
				continue;
			}
			$settings[ $setting ] = array();
			foreach ( (array) $metadata[ $field ] as $index => $value ) {
				$asset = is_string( $value ) ? ( $built[ $field ][ $value ] ?? null ) : null;
				if ( null === $asset ) {
					$handle = is_string( $value ) && 0 !== strpos( $value, 'file:' ) ? $this->package->assets->resolve( $type, $value ) : $register_in_core( $metadata, $field, $index );
				} else {
					$handle = 'module' === $type ? $this->register_module( $asset, $metadata ) : $this->package->assets->register( $asset );
				}
				if ( $handle ) {
					$settings[ $setting ][] = $handle;
				}
			}
		}
	}

	private function register_module( array $asset, array $metadata ): string {
		$support        = $metadata['supports']['interactivity'] ?? false;
		$is_interactive = true === $support || true === ( $support['interactive'] ?? false );
		if ( $is_interactive ) {
			$asset['args'] = ( $asset['args'] ?? array() ) + array(
				'fetchpriority' => 'low',
				'in_footer'     => true,
			);
		}
		$id        = $this->package->assets->register( $asset );
		$navigates = $is_interactive && ( true === $support || true === ( $support['clientNavigation'] ?? false ) );
		// From WordPress 6.9.
		if ( $navigates && method_exists( wp_interactivity(), 'add_client_navigation_support_to_script_module' ) ) {
			wp_interactivity()->add_client_navigation_support_to_script_module( $id );
		}
		return $id;
	}

	private function hooks( array $metadata ): array {
		$hooks = array();
		foreach ( $metadata['blockHooks'] as $anchor => $position ) {
			if ( $anchor === $metadata['name'] ) {
				Package::notice( "The block $anchor cannot be hooked to itself." );
			} elseif ( isset( self::HOOK_POSITIONS[ $position ] ) ) {
				$hooks[ $anchor ] = self::HOOK_POSITIONS[ $position ];
			}
		}
		return $hooks;
	}
}
