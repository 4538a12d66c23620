// The bundler copies the whole API for each `import * as vscode from 'vscode'`. With one in every file, the copying
// was most of the time that activation took. Through this module it happens once.
export * from 'vscode';
