export { findConfigFile as configFolder } from './config-file.js';
