// Serve runs the lcdtwin playground, or writes it out as static files.
package main

import (
	"context"
	"fmt"
	"os"

	_ "github.com/lcdtwin/lcdtwin" // The pages.
	"github.com/lcdtwin/lcdtwin/internal/cli"
	"github.com/lcdtwin/lcdtwin/internal/site"
)

var command = cli.Command{
	Name:        "serve",
	Description: "Serve the lcdtwin playground and the <lcd-twin> element.",
	Examples: `
  serve                        the playground, at http://127.0.0.1:8080/
  serve --listen 127.0.0.1:0   on any free port
  serve --export public        write the site into public/, for any static host
`,
}

type flags struct {
	Listen string       `default:"127.0.0.1:8080" help:"The address to listen on (default: ${default})." placeholder:"HOST:PORT"`
	Export string       `help:"Write the site into this folder as static files, and exit." placeholder:"DIR"`
	Site   site.Options `embed:""`
}

func main() { os.Exit(command.Run(&flags{})) }

func (f *flags) Run(ctx context.Context) error {
	pages, err := f.Site.Open(ctx, cli.Version(), os.Stderr)
	if err != nil {
		return err
	}
	if f.Export != "" {
		if err := pages.Export(f.Export); err != nil {
			return fmt.Errorf("--export: %w", err)
		}
		fmt.Println("Wrote the site into", f.Export)
		return nil
	}
	listener, err := site.Listen(ctx, "--listen", f.Listen)
	if err != nil {
		return err
	}
	fmt.Println("The playground is at", site.URL(listener.Addr()))
	return site.Serve(ctx, listener, pages)
}
