"""Opens files, folders and archives, and chooses the splitter for what they hold."""
