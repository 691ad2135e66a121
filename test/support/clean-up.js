import { afterAll } from 'vitest';
import { removeTemporaryFolders } from './project.js';

afterAll(removeTemporaryFolders);
