# KLayout loads this before an audited deck, so that the deck's findings land in a known folder,
# whatever path it names and also if it names none.
module RulecAudit
  def self.path(suffix)
    @count = (@count || 0) + 1
    File.join($rulec_folder, "found#{@count}.#{suffix}")
  end

  def report(description, _path = nil, *rest, &block)
    super(description, RulecAudit.path("lyrdb"), *rest, &block)
  end

  def new_report(description, _path = nil, *rest, &block)
    super(description, RulecAudit.path("lyrdb"), *rest, &block)
  end

  def target(_path, *rest, &block)
    super(RulecAudit.path("gds"), *rest, &block)
  end

  def new_target(_path, *rest, &block)
    super(RulecAudit.path("gds"), *rest, &block)
  end
end

DRC::DRCEngine.prepend(RulecAudit)
