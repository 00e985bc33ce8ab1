// The only module that imports Electron itself. Outside Electron that import would start a download.
import {
  app,
  BrowserWindow,
  dialog,
  ipcMain,
  Menu,
  nativeTheme,
  protocol,
  screen,
  session,
  shell,
  utilityProcess,
} from "electron";
import { builtFiles, dataFolder } from "../paths.ts";
import { startShell } from "./start.ts";

// `ready` waits for this module to finish, so nothing here may await it.
void startShell(
  { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, screen, session, shell, utilityProcess },
  { folder: dataFolder(), platform: process.platform, ...builtFiles(import.meta.dirname) },
);
